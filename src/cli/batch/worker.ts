import '../../node/pool/worker';
