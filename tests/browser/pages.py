"""A notebook open in the browser. `.page` is its Playwright page."""

from urllib.parse import urlsplit

_PANEL = "window.jupyterapp.shell.currentWidget"

_ERRORS = """root => {
    const failed = '[data-mime-type="application/vnd.jupyter.stderr"],'
        + '[data-mime-type="application/vnd.jupyter.error"], .jupyter-widgets-error-widget,'
        + 'mjx-merror, merror, [data-mjx-error]';
    const found = [...root.querySelectorAll(failed)]
        .map(node => node.textContent || node.outerHTML);
    // MathJax shows a command that it does not know in red.
    for (const node of root.querySelectorAll('mjx-container mtext[mathcolor="red"]'))
        found.push(node.textContent);
    const broken = /Error displaying widget|model not found|Loading widget\\.\\.\\./g;
    return found.concat(root.textContent.match(broken) ?? []);
}"""

_RAW_LATEX = """root => {
    const verbatim = 'pre, code, textarea, script, style, annotation, mjx-container, .cm-editor';
    const latex = /\\$|\\\\[a-zA-Z]{2,}|\\\\[([]|[_^]\\{/;
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    const found = [];
    while (walker.nextNode()) {
        const node = walker.currentNode;
        if (!node.parentElement.closest(verbatim) && latex.test(node.data))
            found.push(node.data.trim().slice(0, 200));
    }
    return found;
}"""

_SCROLL = """async root => {
    for (const cell of root.querySelectorAll('.jp-Cell')) {
        cell.scrollIntoView();
        await new Promise(requestAnimationFrame);
    }
}"""

# Resolves once the page has not changed for a moment, and no widget is still loading.
_QUIET = """root => new Promise(resolve => {
    const deadline = performance.now() + 30000;
    let changed = performance.now();
    const observer = new MutationObserver(() => { changed = performance.now(); });
    observer.observe(root, {childList: true, subtree: true, characterData: true});
    const check = () => {
        const now = performance.now();
        const quiet = now - changed > 400 && !root.textContent.includes('Loading widget...');
        if (!quiet && now < deadline) return setTimeout(check, 100);
        observer.disconnect();
        document.fonts.ready.then(() => resolve());
    };
    check();
})"""


class NotebookPage:
    """What the three front ends have in common."""

    root_selector = ""

    def __init__(self, page):
        self.page = page
        self.refused = []
        """The addresses outside this machine that the page asked for. None was reached."""
        page.on("requestfailed", self._note_failure)

    @property
    def root(self):
        """A locator for the whole notebook."""
        return self.page.locator(self.root_selector)

    def cell(self, index):
        """A locator for a cell, counted from 0 with the text cells."""
        return self.root.locator(".jp-Cell").nth(index)

    def output(self, index):
        """A locator for a cell's outputs, scrolled into view."""
        self.cell(index).evaluate("node => node.scrollIntoView({block: 'nearest'})")
        return self.cell(index).locator(".jp-Cell-outputArea")

    def settle(self):
        """Wait until the page stops changing. To wait for one value, use Playwright's `expect`."""
        self.root.evaluate(_QUIET)

    def read_through(self):
        """Scroll past every cell, since JupyterLab may draw a cell only once it is in view."""
        self.root.evaluate(_SCROLL)
        self.settle()

    def errors(self):
        """The tracebacks, warnings, broken widgets and broken formulas on the page."""
        return self.root.evaluate(_ERRORS)

    def raw_latex(self):
        """The text on the page, outside code, that looks like LaTeX left unset."""
        return self.root.evaluate(_RAW_LATEX)

    def screenshot(self, path):
        self.page.screenshot(path=path)

    def _note_failure(self, request):
        # What the page's own content policy forbids is never asked for.
        if urlsplit(request.url).hostname not in (None, "127.0.0.1") and request.failure != "csp":
            self.refused.append(request.url)


class LabPage(NotebookPage):
    """A notebook in JupyterLab or Notebook 7."""

    def __init__(self, page, url):
        super().__init__(page)
        page.goto(url)
        page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext")
        page.evaluate("window.jupyterapp.restored.then(() => {})")
        self._wait_for_notebook()

    def command(self, name, arguments=None):
        """Run one of JupyterLab's commands, such as "application:toggle-left-area"."""
        self.page.evaluate(
            "async ([name, values]) => { await window.jupyterapp.commands.execute(name, values); }",
            [name, arguments or {}],
        )

    def switch_to(self, name):
        """Open another notebook in this JupyterLab window, or bring its tab to the front."""
        self.command("docmanager:open", {"path": name})
        self.page.wait_for_function(f"name => {_PANEL}?.context?.path === name", arg=name)
        self._wait_for_notebook()

    def close_tab(self):
        """Close the notebook without saving it. Its kernel goes on, as it does for a student."""
        self.page.evaluate(f"{_PANEL}.dispose()")

    def run(self):
        """Run every cell, and wait for the outputs."""
        self.command("notebook:run-all-cells")
        self.settle()

    def evaluate(self, code):
        """Run code in the notebook's kernel, outside any cell, and give what it prints."""
        return self.page.evaluate(
            f"""async code => {{
                const future = {_PANEL}.sessionContext.session.kernel.requestExecute({{code}});
                let text = '';
                future.onIOPub = message => {{ text += message.content.text ?? ''; }};
                const {{content}} = await future.done;
                if (content.status !== 'ok') throw new Error(content.traceback.join('\\n'));
                return text.trim();
            }}""",
            code,
        )

    def save(self):
        self.page.evaluate(f"{_PANEL}.context.save()")

    def set_theme(self, theme):
        """Switch to "light" or "dark"."""
        name = f"JupyterLab {theme.title()}"
        if self.page.locator("body").get_attribute("data-jp-theme-name") != name:
            self.command("apputils:change-theme", {"theme": name})
            self.page.locator(f'body[data-jp-theme-name="{name}"]').wait_for(state="attached")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def _wait_for_notebook(self):
        self.page.evaluate(f"{_PANEL}.context.ready")
        panel = self.page.evaluate(f"{_PANEL}.id")
        self.root_selector = f'[id="{panel}"] .jp-Notebook'
        self.page.wait_for_function(f"{_PANEL}.sessionContext.isReady")
        self.page.wait_for_function(
            f"['idle', undefined].includes({_PANEL}.sessionContext.session?.kernel?.status)"
        )
        self.settle()


class VoilaPage(NotebookPage):
    """A notebook that Voilà has run."""

    root_selector = "#rendered_cells"

    def __init__(self, page, url, theme):
        super().__init__(page)
        self._url = url
        self.set_theme(theme)

    def set_theme(self, theme):
        """Load the page anew, in "light" or "dark"."""
        self.page.goto(f"{self._url}/?theme={theme}")
        self.root.wait_for(state="visible")
        self.page.wait_for_function(
            """[...document.querySelectorAll('script[type$="cell-output+json"]')]
                .every(script => script.parentElement.querySelector(':scope > :not(script)'))"""
        )
        self.settle()
