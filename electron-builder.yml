# The installed app: `npm run build && npx electron-builder`, on each system for itself.
appId: org.tocsin.console
productName: Tocsin
directories:
  output: release
  buildResources: resources/icons
files:
  - dist/**
  - resources/**
  - LICENSE
  # Electron is the app's Node.
  - "!**/node_modules/node/**"
  # Of the word lists' four copies, only the .cjs one is loaded.
  - "!**/node_modules/@zxcvbn-ts/*/{src/**,dist/*.{mjs,js,map}}"
# The command line, for `tocsin service install` and `tocsin doctor`.
extraResources:
  - from: resources/bin
    to: bin
# The engine runs as a plain Node process with workers, child processes and native modules, and
# all of those need real files.
asarUnpack:
  - "**/*"
# Every native module is built on Node-API, so the published binaries suit Electron as they are.
npmRebuild: false
publish: null
win:
  target: nsis
nsis:
  oneClick: false
  perMachine: true
  deleteAppDataOnUninstall: false
mac:
  target: dmg
  category: public.app-category.utilities
  entitlements: resources/mac/entitlements.plist
  entitlementsInherit: resources/mac/entitlements.plist
  extendInfo:
    NSMicrophoneUsageDescription: Tocsin listens to the stations that it monitors, and records warnings.
linux:
  target: [AppImage, deb]
  category: AudioVideo
  maintainer: The Tocsin project
  synopsis: Emergency alert console
