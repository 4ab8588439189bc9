"""The explorer in real JupyterLab and Chromium: key press to paint, backlog, and memory.

Every contender is a cell of one notebook, and they take turns. Each key press moves a slider to a
value that it has not had before.
"""

import json
from pathlib import Path
from statistics import median

import psutil

from benchmarks.timing import print_table
from tests.browser.harness import jupyter

ROOT = Path(__file__).parent.parent
ROUNDS, PRESSES, MOVES = 6, 7, 5000
THIRD = "(s+5)/(s^3+2s^2+4s+3)"
SIXTH = "(s+5)/(s^6+4s^5+11s^4+18s^3+19s^2+11s+3)"
SETUP = """\
import sys; sys.path.insert(0, {root!r})
import ipywidgets as w, ssteach as st
from benchmarks.usual_notebook import usual_notebook
"""
BARE = """\
slider, text = w.FloatSlider(3, min=-5, max=10, step=0.1), w.HTML("3")
slider.observe(lambda change: setattr(text, "value", f"{change.new:g}"), "value")
w.VBox([slider, text])
"""
CELLS = {
    "bare slider and a line of text": BARE,
    "explorer, order 3": f"third = st.explore({THIRD!r}); third",
    "explorer, order 3, modal": f"st.explore({THIRD!r}, 'modal')",
    "explorer, order 6": f"st.explore({SIXTH!r})",
    "explorer, order 6, modal": f"st.explore({SIXTH!r}, 'modal')",
    "usual notebook": "usual_notebook(with_diagram=True)",
    "usual notebook, with no diagram": "usual_notebook(with_diagram=False)",
}

# From the last key to the paint that follows the last change of the output. A task that is queued
# from an animation frame runs once that frame has been painted.
WATCH = """output => {
    const watch = window.watch = {key: 0, painted: 0, frames: new Set()};
    const afterPaint = () => requestAnimationFrame(frame => {
        const channel = new MessageChannel();
        channel.port1.onmessage = () => {
            watch.painted = performance.now();
            watch.frames.add(frame);
        };
        channel.port2.postMessage(0);
    });
    window.unwatch?.();
    const listeners = new AbortController(), options = {capture: true, signal: listeners.signal};
    window.addEventListener('keydown', event => { watch.key = event.timeStamp; }, options);
    output.addEventListener('load', afterPaint, options);
    const results = '.widget-html-content, .widget-output';
    const observer = new MutationObserver(changes => {
        if (changes.some(change => change.target.closest?.(results))) afterPaint();
    });
    observer.observe(output, {childList: true, attributes: true, subtree: true});
    // The number in a slider's box changes no node, so its message stands for it.
    const {kernel} = window.jupyterapp.shell.currentWidget.sessionContext.session;
    const heard = (_, {content: {data}}) => {
        if (data?.method === 'update' && 'value' in data.state) afterPaint();
    };
    kernel.iopubMessage.connect(heard);
    window.unwatch = () => {
        listeners.abort();
        observer.disconnect();
        kernel.iopubMessage.disconnect(heard);
    };
}"""
SETTLED = """() => new Promise(resolve => {
    const kernel = window.jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const timer = setInterval(() => {
        const {key, painted, frames} = window.watch;
        if (painted > key && performance.now() - painted > 250 && kernel.status === 'idle') {
            clearInterval(timer);
            resolve([painted - key, frames.size]);
        }
    }, 100);
})"""
MANY_MOVES = """
import gc, json, random, psutil
def walk(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from walk(child)
sliders, chance = [x for x in walk(third) if isinstance(x, w.FloatSlider)], random.Random(0)
def after(moves):
    for _ in range(moves):
        slider = chance.choice(sliders)
        slider.value = chance.randrange(1, 100) / 10
    gc.collect()
    return psutil.Process().memory_info().rss / 2**20, len(w.widgets.widget._instances)
"""


def take_slider(notebook, index):
    """Focus the last slider of a cell, which for an explorer is a0."""
    output = notebook.output(index)
    notebook.settle()
    output.locator(".noUi-handle").last.focus()
    output.evaluate(WATCH)


def latencies(notebook):
    """Return each contender's median milliseconds. The first press of a turn only warms up."""
    times = {name: [] for name in CELLS}
    for _ in range(ROUNDS):
        for index, name in enumerate(CELLS, 1):
            take_slider(notebook, index)
            for press in range(PRESSES + 1):
                notebook.page.keyboard.press("ArrowRight")
                elapsed, _ = notebook.page.evaluate(SETTLED)
                times[name] += [elapsed] * bool(press)
    return {name: median(record) for name, record in times.items()}


def drag(notebook, index):
    """Press 60 keys in about a second. Return the wait after the last, and the frames shown."""
    take_slider(notebook, index)
    for _ in range(60):
        notebook.page.keyboard.press("ArrowLeft")
        notebook.page.wait_for_timeout(10)
    return notebook.page.evaluate(SETTLED)


def verdict(met):
    return "met" if met else "MISSED"


def report_latency(times):
    bare, usual = times["bare slider and a line of text"], times["usual notebook"]
    ours = times["explorer, order 3"]
    print_table(
        [
            "key press to paint",
            "ms",
            "times the bare slider",
            "times as fast as the usual notebook",
        ],
        [
            (name, f"{ms:.0f}", f"{ms / bare:.2f}", f"{usual / ms:.1f}")
            for name, ms in times.items()
        ],
    )
    return [
        ("at most 2 times the bare slider", f"{ours / bare:.2f}", verdict(ours <= 2 * bare)),
        ("at least 7 times as fast as usual", f"{usual / ours:.1f}", verdict(usual >= 7 * ours)),
    ]


def report_backlog(notebook, one_move):
    (_, bare_frames), (wait, frames) = drag(notebook, 1), drag(notebook, 2)
    handle = notebook.output(2).locator(".noUi-handle").last
    shown = float(notebook.evaluate("print(float(third.system.den[-1]))"))
    last_wins = abs(float(handle.get_attribute("aria-valuenow")) - shown) < 1e-9
    result = f"{wait / one_move:.1f} moves' time; {frames} frames (bare slider: {bare_frames})"
    goal = "after a fast drag, the last value within 3 moves' time"
    return [(goal, result, verdict(last_wins and wait <= 3 * one_move))]


def report_memory(notebook):
    """The moves are made in the kernel, in batches, and sent to a page that need not paint them."""
    notebook.command("notebook:clear-all-cell-outputs")
    notebook.evaluate(MANY_MOVES)
    batches = (notebook.evaluate("print(json.dumps(after(250)))") for _ in range(MOVES // 250 + 2))
    _, (before, widgets_before), *_, (after, widgets) = map(json.loads, batches)
    return [
        (
            f"kernel's memory flat over {MOVES} moves (within 2%)",
            f"{before:.1f} MB, then {after:.1f} MB",
            verdict(after <= 1.02 * before),
        ),
        (
            f"live widgets flat over {MOVES} moves",
            f"{widgets_before}, then {widgets}",
            verdict(widgets == widgets_before),
        ),
    ]


def main():
    with jupyter("lab") as lab:
        notebook = lab.open([SETUP.format(root=str(ROOT)), *CELLS.values()])
        assert notebook.errors() == [], notebook.errors()
        psutil.cpu_times_percent()
        times = latencies(notebook)
        # A virtual machine's host may withhold its cores, which no other sign gives away.
        stolen = getattr(psutil.cpu_times_percent(), "steal", 0)
        rows = report_latency(times)
        rows += report_backlog(notebook, times["explorer, order 3"])
        rows += report_memory(notebook)
    print_table(["goal", "result", ""], rows)
    print(f"While the keys were timed, the host took {stolen:.1f}% of the CPU time.")


if __name__ == "__main__":
    main()
