"""Runs the chunks of one document in one namespace, and reports what each of them makes."""

import ast
import base64
import io
import json
import linecache
import os
import sys
import traceback
import types


class Chunk:
    """What a processor is given: the code and its options, and ways to put things on the page."""

    def __init__(self, cell, namespace, report):
        self.code = cell["code"]
        self.options = cell["options"]
        self.namespace = namespace
        self._label = cell["label"]
        self._report = report
        linecache.cache[self._label] = (len(self.code), None, self.code.splitlines(True), self._label)

    def run(self):
        """Runs the code. If it is one expression, gives its value."""
        tree = ast.parse(self.code, self._label)
        if len(tree.body) == 1 and isinstance(tree.body[0], ast.Expr):
            return eval(compile(ast.Expression(tree.body[0].value), self._label, "eval"), self.namespace)
        exec(compile(tree, self._label, "exec"), self.namespace)

    def text(self, text):
        self._report(kind="text", text=str(text))

    def markdown(self, text):
        self._report(kind="markdown", text=str(text))

    def table(self, rows, column_labels=None, row_labels=None, caption=None):
        self._report(
            kind="table",
            rows=[strings(row) for row in rows],
            columnLabels=strings(column_labels),
            rowLabels=strings(row_labels),
            caption=caption and str(caption),
        )

    def figures(self, caption=None):
        """Shows and closes every matplotlib figure that has been drawn on. Gives how many there were."""
        pyplot = sys.modules.get("matplotlib.pyplot")
        if pyplot is None:
            return 0
        figures = [pyplot.figure(number) for number in pyplot.get_fignums()]
        drawn = [figure for figure in figures if figure.axes or figure.texts or figure.images]
        for figure in drawn:
            if "f_size" in self.options:
                figure.set_size_inches(*ast.literal_eval(self.options["f_size"]))
            image = io.BytesIO()
            figure.savefig(image, format="png", dpi=float(self.options.get("dpi", 200)))
            self._report(kind="figure", png=base64.b64encode(image.getvalue()).decode(), caption=caption and str(caption))
        pyplot.close("all")
        return len(drawn)


def strings(values):
    return None if values is None else [str(value) for value in values]


def default(chunk):
    value = transcribe(chunk) if chunk.options.get("term") == "true" else chunk.run()
    has_drawn = chunk.options.get("fig") == "true" and chunk.figures()
    # The value of a call that draws is a list of artists, which no reader wants.
    if value is not None and not has_drawn:
        print(value)


def transcribe(chunk):
    """Shows each statement after a prompt, and then what it prints."""
    lines = chunk.code.split("\n")
    shown = 0
    for statement in ast.parse(chunk.code, chunk._label).body:
        first = min(node.lineno for node in [statement, *getattr(statement, "decorator_list", [])])
        for number in range(shown + 1, statement.end_lineno + 1):
            if number >= first or lines[number - 1].strip():
                print("..." if number > first else ">>>", lines[number - 1])
        shown = statement.end_lineno
        exec(compile(ast.Interactive([statement]), chunk._label, "single"), chunk.namespace)


def table(chunk):
    chunk.run()

    def variable(name):
        if name is not None and name not in chunk.namespace:
            raise NameError(f"the table needs a list named {name}")
        return chunk.namespace.get(name)

    labels = (variable(chunk.options.get(option)) for option in ("column_labels", "row_labels"))
    chunk.table(variable("tablerows"), *labels)


def mplfig(chunk):
    chunk.run()
    if not chunk.figures():
        raise ValueError("the chunk drew no figure")


def processor_of(cell, plugins):
    if "plugin" not in cell:
        return {"default": default, "table": table, "mplfig": mplfig}[cell["processor"]]
    file, source = cell["plugin"]["file"], cell["plugin"]["source"]
    if file not in plugins:
        plugins[file] = {"__name__": cell["processor"], "__file__": file}
        exec(compile(source, file, "exec"), plugins[file])
    if "process" not in plugins[file]:
        raise NameError(f"{file} must define a function process(chunk)")
    return plugins[file]["process"]


def print_traceback(error):
    """Leaves out the frames of this file, and of the parser."""
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if frame.filename not in (__file__, ast.__file__)]
    sys.stderr.write("".join(report.format()))


def main():
    job = json.loads(sys.stdin.buffer.read())
    channel = open(os.dup(1), "wb")

    def send(text):
        channel.write(text.encode())
        channel.flush()

    def report(**product):
        given = {key: value for key, value in product.items() if value is not None}
        send(job["mark"] + json.dumps(given) + job["mark"])

    # The chunks are the main module, and import from the document's folder.
    module = types.ModuleType("__main__")
    sys.modules["weave_driver"], sys.modules["__main__"] = sys.modules["__main__"], module
    sys.path.insert(0, os.getcwd())
    plugins = {}
    for cell in job["cells"]:
        try:
            processor_of(cell, plugins)(Chunk(cell, module.__dict__, report))
        except Exception as error:
            print_traceback(error)
            sys.exit(1)
        sys.stdout.flush()
        send(job["endMark"])


main()
