"""What `ssteach lab` and `ssteach present` do for a person in front of the browser."""

from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import nbformat
from nbformat.v4 import new_markdown_cell
from playwright.sync_api import expect

from tests.browser.harness import Site
from tests.browser.pages import NotebookPage
from tests.servers import wait_until

SLIDER = "import ipywidgets\nslider = ipywidgets.IntSlider(7)\nslider"


def test_the_page_reaches_no_other_address(browser):
    class Answer(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.end_headers()

    # Both names lead to this server, but the browser may use only the first.
    fetch = "url => fetch(url, {mode: 'no-cors'}).then(() => true, () => false)"
    with HTTPServer(("127.0.0.1", 0), Answer) as server, browser.new_page() as page:
        Thread(target=server.serve_forever, daemon=True).start()
        refused = NotebookPage(page).refused
        page.goto(f"http://127.0.0.1:{server.server_port}")
        urls = [f"http://{host}:{server.server_port}" for host in ("127.0.0.1", "localhost")]
        reached = [page.evaluate(fetch, url) for url in urls]
        page.close()
        server.shutdown()
    assert reached == [True, False]
    assert refused == [f"{urls[1]}/"]


def test_the_harness_sees_each_kind_of_fault_and_the_lab_opens_clean(lab):
    text = new_markdown_cell(r"Good $x^2$, unknown $\nosuch$, broken $x^1^2$, raw \frac{1}{s}")
    lost = "{'application/vnd.jupyter.widget-view+json': {'model_id': 'gone'}}"
    notebook = lab.open([text, f"display({lost}, raw=True)", "1 / 0"])
    errors = "\n".join(notebook.errors())
    for fault in ("nosuch", "x^1^2", "model not found", "ZeroDivisionError"):
        assert fault in errors
    assert notebook.raw_latex() == [r", raw \frac{1}{s}"]
    assert notebook.page.locator(".Toastify__toast, .jp-Dialog").count() == 0
    assert notebook.refused == []


def test_a_saved_notebook_reopens_with_stills_and_the_students_work(lab):
    explorer = "import ssteach as st\nst.explore('1/(s+2)')"
    name = lab.add([new_markdown_cell("My notes"), explorer, SLIDER, "6 * 7"])
    today = lab.open(name)
    today.save()
    # Saving leaves the widgets on the page alive.
    today.evaluate("slider.value = 42")
    expect(today.output(2)).to_contain_text("42")
    today.page.close()
    lab.stop_kernels()

    tomorrow = lab.open(name, run=False)
    assert tomorrow.errors() == []
    expect(tomorrow.output(1).locator("img, svg").first).to_be_visible()
    expect(tomorrow.output(2)).to_contain_text("IntSlider(value=7)")
    expect(tomorrow.output(3)).to_contain_text("42")
    assert nbformat.read(lab.folder / name, as_version=4).cells[0].source == "My notes"


def test_kernels_over_budget_are_stopped_and_come_back_when_run(browser, tmp_path):
    with Site("lab", tmp_path, ["--KernelBudget.megabytes=1"]) as site, site.visit(browser):
        first, *others = names = [site.add([SLIDER, "slider.value += 1"]) for _ in range(4)]

        def running():
            return sorted(session["path"] for session in site.server.api("sessions"))

        notebook = site.open(first)
        for name in others:
            notebook.switch_to(name)
        wait_until(lambda: running() == sorted(others), "the stalest kernel to stop")
        notebook.switch_to(first)
        expect(notebook.page.get_by_text("No Kernel", exact=True).first).to_be_visible()
        notebook.command("notebook:restart-run-all")
        expect(notebook.output(0)).to_contain_text("8")
        assert notebook.errors() == []
        assert notebook.page.locator(".jp-Dialog").count() == 0
        wait_until(lambda: len(running()) < len(names), "the next kernel to stop")
        assert running().count(first) == 1


def test_presenting_hides_the_code_and_follows_links_with_no_network(voila):
    notebook = voila.open([new_markdown_cell("[Contents](index.ipynb)"), SLIDER])
    expect(notebook.output(1).get_by_role("slider")).to_be_visible()
    assert "import ipywidgets" not in notebook.root.inner_text()
    assert notebook.refused == []
    notebook.root.get_by_role("link", name="Contents").click()
    expect(notebook.root.locator('a[href^="01-"]').first).to_be_visible()
