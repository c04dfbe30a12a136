name: fgd-lsp check
description: Checks FGD files and maps, and marks their mistakes in the pull request.
branding:
  icon: check-circle
  color: orange
inputs:
  args:
    description: Paths and options for `fgd-lsp check`. Put quotes around a path with spaces.
    default: ""
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: "3.13"
        update-environment: false
    - shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        ARGS: ${{ inputs.args }}
      # -I keeps the checked repository's own Python files from being imported. Python splits the
      # arguments, since a shell that honoured their quotes would also run what they hold.
      run: |
        "$PYTHON" -I -m venv "$RUNNER_TEMP/fgd-lsp"
        python="$RUNNER_TEMP/fgd-lsp/bin/python"
        if [ "$RUNNER_OS" = Windows ]; then python="$RUNNER_TEMP/fgd-lsp/Scripts/python"; fi
        "$python" -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        "$python" -I -c '
        import os, shlex, sys
        from fgd_lsp.cli.main import main
        arguments = shlex.split(os.environ["ARGS"].replace("\\", "/"))
        sys.exit(main(["check", "--format=github", *arguments]))
        '
