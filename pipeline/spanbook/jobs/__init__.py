"""The jobs that the command line and `import spanbook` both offer.

Each job is one function. It takes a request from `requests.py`, reads the files that the request names, and returns
plain values: text, numbers, lists and typed dicts.
"""
