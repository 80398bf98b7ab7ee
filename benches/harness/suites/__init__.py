"""Each module here is a suite: a docstring, and `run(bench)` that yields Markdown tables."""
