"""What the buttons do, written once for Excel's ribbon and LibreOffice's menu."""
