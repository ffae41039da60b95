#!/bin/sh
# Builds gramkernel and makes it ready to use in JupyterLab. Safe to run again.
set -eu

usage() {
	cat <<'EOF'
Usage: install.sh [--lab [JUPYTERLAB ARGUMENTS...]]

Builds gramkernel into build/ and registers it with Jupyter for this user.
If there is no JupyterLab, installs one into .venv/. Needs Go and Python.
With Node, it also builds the extension that highlights cells.

  --lab  then open the tour in JupyterLab, which gets any further arguments
EOF
}

fail() {
	printf 'install.sh: %s\n' "$1" >&2
	exit 1
}

have() { command -v "$1" >/dev/null 2>&1; }

find_python() {
	for python in python3 python; do
		if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null; then
			return
		fi
	done
	fail "Python 3.10 or later is missing, and JupyterLab needs it. Install it, then run this again."
}

install_lab() {
	echo "Installing JupyterLab into $venv"
	# An earlier attempt may have stopped before pip was in place.
	"$venv/bin/python" -m pip --version >/dev/null 2>&1 ||
		"$python" -m venv --clear "$venv" ||
		fail "Python's venv module is missing or failed. On Debian and Ubuntu, install python3-venv."
	"$venv/bin/python" -m pip install --quiet --disable-pip-version-check 'jupyterlab>=4,<5' ||
		fail "pip could not install JupyterLab. Check the network, then run this again."
}

# gramkernel install takes the extension from beside the program.
build_extension() {
	have npm || {
		echo "Cannot build the JupyterLab extension without Node's npm. The kernel works without it."
		return
	}
	echo "Building the JupyterLab extension"
	# npm ci would empty node_modules, and take a contributor's linters with it.
	if (cd "$root/lab" && { npm ls --omit=dev >/dev/null 2>&1 || npm ci --silent --omit=dev; } && npm run --silent build); then
		rm -rf "$root/build/gramkernel-lab"
		cp -R "$root/lab/dist/gramkernel-lab" "$root/build/"
	else
		echo "npm could not build the JupyterLab extension. The kernel works without it."
	fi
}

# An editable installation is only the Python, and runs the programs in build/.
install_python_package() {
	if [ "$lab" = system ]; then
		echo "Left your own Python as it is. For highlighting in exports and for %%gram, run there:"
		printf '  pip install --editable "%s"\n' "$root"
	elif ! "$venv/bin/python" -I -c 'import gramkernel' 2>/dev/null; then
		echo "Installing the Pygments lexer and %%gram into $venv"
		"$venv/bin/python" -m pip install --quiet --disable-pip-version-check --editable "$root" ||
			echo "pip could not install them, so exports are not highlighted. The kernel works without them."
	fi
}

open_lab=false
case "${1-}" in
"") ;;
--lab) open_lab=true && shift ;;
-h | --help) usage && exit ;;
*) usage >&2 && exit 2 ;;
esac

root=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
venv=$root/.venv

# Look for everything first, so that nothing is left half done.
have go || fail "Go is missing. Install Go 1.26 or later, then run this again."
if jupyter-lab --version >/dev/null 2>&1; then
	lab=system
elif "$venv/bin/python" -m jupyterlab --version >/dev/null 2>&1; then
	lab=private
else
	lab=none
	find_python
fi

echo "Building gramkernel"
(cd "$root" && CGO_ENABLED=0 go build -buildvcs=false -o build/ ./cmd/gramkernel ./cmd/gramlayout) ||
	fail "the build failed. It needs Go 1.26 or later and, the first time, the network."
[ "$lab" != none ] || install_lab
build_extension
install_python_package
"$root/build/gramkernel" install --user

if ! $open_lab; then
	printf 'Ready. To open the tour: "%s" --lab\n' "$root/install.sh"
	exit
fi
set -- --notebook-dir="$root/notebooks" --LabApp.default_url=/lab/tree/tour.ipynb "$@"
[ "$lab" != system ] || exec jupyter-lab "$@"
exec "$venv/bin/python" -m jupyterlab "$@"
