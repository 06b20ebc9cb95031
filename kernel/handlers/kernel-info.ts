import type { KernelMessage } from '@jupyterlab/services';
import { messageOf } from '../../text/errors';
import { PROTOCOL_VERSION, type Handler } from './handler';

export const kernelInfo: Handler<KernelMessage.IInfoReplyMsg> = async (_, { notebook }) => {
  const own = notebook.host.version;
  // Without Coq the kernel must still come up, or the user would see a dead kernel and no reason.
  const { version, banner } = await notebook.coq().then(
    ({ engine }) => ({ version: engine.version, banner: `Rocqbook ${own} on ${engine.name}` }),
    (error: unknown) => ({ version: '', banner: `Rocqbook ${own} cannot start Coq. ${messageOf(error)}` }),
  );
  return {
    status: 'ok',
    protocol_version: PROTOCOL_VERSION,
    implementation: 'rocqbook',
    implementation_version: own,
    language_info: {
      name: 'coq',
      version,
      mimetype: 'text/x-coq',
      file_extension: '.v',
      pygments_lexer: 'coq',
      // JupyterLab looks for the name, which the extension provides, and then for the MIME type. Without the extension,
      // OCaml's mode gets comments and strings right.
      codemirror_mode: { name: 'coq', mime: 'text/x-ocaml' },
    },
    banner,
    help_links: [{ text: 'Rocq documentation', url: 'https://rocq-prover.org/docs' }],
    supported_features: [],
  };
};
