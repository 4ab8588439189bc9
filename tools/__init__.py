"""Scripts for those who maintain the project. They are not installed."""
