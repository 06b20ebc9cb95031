// How to get a native Coq on this system.
const INSTALLERS: Partial<Record<NodeJS.Platform, string>> = {
  linux: 'run `sudo apt-get install coq` on Debian or Ubuntu, or ',
  darwin: 'run `brew install coq`, or ',
};

export const HOW_TO_INSTALL_COQ = `To install Coq, ${INSTALLERS[process.platform] ?? ''}see https://rocq-prover.org/install.`;
