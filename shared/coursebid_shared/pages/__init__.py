"""The look and the browser code that all pages share, and the serving of a folder of pages."""
