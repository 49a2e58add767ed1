"""The thin ends of the Excel and LibreOffice add-ins that run in our Python."""
