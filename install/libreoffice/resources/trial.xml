<?xml version="1.0" encoding="UTF-8"?>
<office:document office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet"
    xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
    xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
    xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2">
  <office:body><office:spreadsheet><table:table table:name="Trial">
    <table:table-row><table:table-cell table:formula="of:={{ formula }}"/></table:table-row>
  </table:table></office:spreadsheet></office:body>
</office:document>
