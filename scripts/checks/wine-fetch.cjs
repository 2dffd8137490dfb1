// Wine 8 fails a connection that asks for TCP keep-alive beforehand, as fetch() does.
process.getBuiltinModule('node:net').Socket.prototype.setKeepAlive = function () {
  return this;
};
