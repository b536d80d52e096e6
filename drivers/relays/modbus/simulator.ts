import { causeOf } from '../../../src-main/text/words.ts';
import type { Driver } from '../../contract.ts';
import { SimulatedBox } from '../simulated-box.ts';
import { modbusSerial } from './library.ts';

/** modbus-serial's own servers: TCP when it listens, and RTU on a serial port. Any unit answers. */
export const simulateModbus: Driver['simulate'] = (link, say) => {
  const { ServerSerial, ServerTCP } = modbusSerial();
  const box = new SimulatedBox(say);
  const vector = {
    getCoil: (address: number) => box.relay(address),
    getDiscreteInput: (address: number) => box.input(address),
    setCoil: (address: number, isClosed: boolean) => box.setRelay(address, isClosed),
  };
  const complain = (error: unknown) => void (error && say(`No link: ${causeOf(error)}`));

  function serve() {
    if (link.type === 'tcp-server')
      return new ServerTCP(vector, { host: link.host, port: link.port }).on(
        'serverError',
        complain,
      );
    if (link.type === 'serial' && link.path)
      return new ServerSerial(vector, {
        path: link.path,
        baudRate: link.baudRate,
        openCallback: complain,
      }).on('error', complain);
    say('A Modbus box listens on a TCP port or a serial port. Choose one of those.');
    return null;
  }

  const server = serve();
  return {
    command: box.command,
    stop: () => new Promise((done) => (server ? server.close(() => done()) : done())),
  };
};
