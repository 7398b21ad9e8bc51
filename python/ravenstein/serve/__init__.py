"""The page on which plans are tried live. It needs the extra `serve`.

`levers` turns what the page's controls say into scenarios, `live` runs them on an open warehouse, `answers` lays the
results out in the report's tables and words, and `app` is the server.
"""
