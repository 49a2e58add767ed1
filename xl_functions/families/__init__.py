"""The declarations of the worksheet functions, one module to a family. The registry imports them all."""
