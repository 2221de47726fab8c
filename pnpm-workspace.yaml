packages:
  - packages/*
  - apps/*

# A git install runs npm in this folder first; pnpm then replaces its node_modules without asking.
confirmModulesPurge: false
ignoreScripts: true
updateNotifier: false
