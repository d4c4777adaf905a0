"""From a layout's columns to values. A bad cell becomes a fault, and reading goes on."""
