import sys

from tvar._cli.main import main

sys.exit(main())
