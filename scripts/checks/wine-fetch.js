// Wine 8 fails a connection that asks for TCP keep-alive beforehand, as fetch() does.
import { Socket } from 'node:net';

Socket.prototype.setKeepAlive = function () {
  return this;
};
