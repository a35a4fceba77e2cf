"""The routes, a module for each feature. A route validates, delegates and returns."""
