"""Every printed cell to the finest cells only, each once.

`tidier.Tidier` refuses repeats, checks totals against their parts, fills suppressed cells from those totals, and
then leaves the totals out.
"""
