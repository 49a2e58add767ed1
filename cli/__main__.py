import sys

from corewall.cli.main import main

sys.exit(main())
