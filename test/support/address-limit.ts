/** The program and arguments that run Node under a cluster's limit on virtual memory, where WebAssembly cannot start. */
export function underAddressLimit(args, node = process.execPath) {
  if (process.platform !== 'linux') return [node, args];
  return ['sh', ['-c', 'ulimit -v 8000000; exec "$0" "$@"', node, ...args]];
}
