"""An administrator steps in: pause, extend, approve, veto, cancel."""
