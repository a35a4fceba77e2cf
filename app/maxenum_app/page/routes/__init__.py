"""The routes that only the page uses."""
