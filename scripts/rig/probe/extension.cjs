/* global process */
// Connects to the process that started the rig, and answers each line that it sends: a function, and its argument.
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

exports.activate = () => {
  const socket = connect(Number(process.env.PRANDIAL_PROBE_PORT), '127.0.0.1');
  const kept = {};
  createInterface(socket).on('line', async (line) => {
    const { id, code, argument } = JSON.parse(line);
    const answer = (reply) => socket.write(`${JSON.stringify({ id, ...reply })}\n`);
    try {
      // tsx wraps the functions that it compiles in calls to __name.
      const action = new Function('__name', `return ${code}`)((named) => named);
      answer({ value: await action({ vscode, kept }, argument) });
    } catch (error) {
      answer({ error: error.stack ?? String(error) });
    }
  });
};
