"""`python -m gramkernel`, for when the gramkernel command is not on PATH."""

from gramkernel_launcher import main

main()
