"""The built-in assessors. Each is an ordinary plugin that imports only `gridaudit`."""
