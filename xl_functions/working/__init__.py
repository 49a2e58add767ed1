"""Records a calculation, and writes out its working."""
