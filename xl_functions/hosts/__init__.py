"""The thin ends of the Excel and LibreOffice add-ins that run in our Python."""

ADD_IN_FILE = "corewall.xlam"  # saved workbooks link to this name, so it can never change
