# The base image brings JupyterLab.
channels:
  - conda-forge
dependencies:
  - nodejs=20
