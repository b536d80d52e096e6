// The few Windows calls that Node has no API for. Names and numbers are those of winsvc.h,
// winbase.h and processthreadsapi.h.
import koffi from 'koffi';

const SERVICE_WIN32_OWN_PROCESS = 0x10;
const SERVICE_STOPPED = 1;
const SERVICE_STOP_PENDING = 3;
const SERVICE_RUNNING = 4;
const SERVICE_ACCEPT_STOP = 0x1;
/** The plain notice of a shutdown comes too late: Windows' audio service is ending by then. */
const SERVICE_ACCEPT_PRESHUTDOWN = 0x100;
const SERVICE_CONTROL_STOP = 0x1;
const SERVICE_CONTROL_INTERROGATE = 0x4;
const SERVICE_CONTROL_PRESHUTDOWN = 0xf;
const NO_ERROR = 0;
const ERROR_CALL_NOT_IMPLEMENTED = 120;

const ES_CONTINUOUS = 0x80000000;
const ES_SYSTEM_REQUIRED = 0x1;
/** The highest that an application may take. Every process starts at 0x280. */
const FIRST_TO_SHUT_DOWN = 0x3ff;

const kernel32 = (declaration: string) => koffi.load('kernel32.dll').func(declaration);
const advapi32 = (declaration: string) => koffi.load('advapi32.dll').func(declaration);

/** Windows ends a process that has no window without a word, and might take the engine first. */
export function raiseShutdownPriority(): void {
  const set = kernel32('int __stdcall SetProcessShutdownParameters(uint32_t, uint32_t)');
  set(FIRST_TO_SHUT_DOWN, 0);
}

/** With nobody logged in, nothing else keeps the computer from sleeping. */
export function keepAwake(): void {
  const set = kernel32('uint32_t __stdcall SetThreadExecutionState(uint32_t)');
  set(ES_CONTINUOUS + ES_SYSTEM_REQUIRED);
}

export interface WindowsService {
  readonly name: string;
  /** The longest that stopping can take. */
  readonly stopMs: number;
  start(): { stop(): Promise<void> };
}

/** Resolves when the service has stopped. False if it was not Windows that started this process. */
export function runService({ name, stopMs, start }: WindowsService): Promise<boolean> {
  const serviceMain = koffi.pointer(koffi.proto('void __stdcall ServiceMain(uint32_t, void *)'));
  const handler = koffi.pointer(
    koffi.proto('uint32_t __stdcall Handler(uint32_t, uint32_t, void *, void *)'),
  );
  koffi.struct('TableEntry', { name: 'const char16_t *', main: serviceMain });
  const dispatch = advapi32('int __stdcall StartServiceCtrlDispatcherW(const TableEntry *)');
  const register = advapi32(
    'void * __stdcall RegisterServiceCtrlHandlerExW(const char16_t *, Handler *, void *)',
  );
  const setStatus = advapi32('int __stdcall SetServiceStatus(void *, const uint32_t *)');

  function main(): void {
    const stopAsked = Promise.withResolvers<void>();
    function onControl(control: number): number {
      if (control === SERVICE_CONTROL_STOP || control === SERVICE_CONTROL_PRESHUTDOWN)
        stopAsked.resolve();
      else if (control !== SERVICE_CONTROL_INTERROGATE) return ERROR_CALL_NOT_IMPLEMENTED;
      return NO_ERROR;
    }
    const handle = register(name, koffi.register(onControl, handler), null);
    /** The seven fields of SERVICE_STATUS. The exit codes and the check point stay 0. */
    const report = (state: number, accepted = 0, waitMs = 0) =>
      setStatus(handle, [SERVICE_WIN32_OWN_PROCESS, state, accepted, 0, 0, 0, waitMs]);

    report(SERVICE_RUNNING, SERVICE_ACCEPT_STOP | SERVICE_ACCEPT_PRESHUTDOWN);
    const running = start();
    void stopAsked.promise.then(async () => {
      report(SERVICE_STOP_PENDING, 0, stopMs);
      await running.stop();
      report(SERVICE_STOPPED);
    });
  }

  // The dispatcher blocks a thread of its own for the service's life, and calls back onto this one.
  const table = [
    { name, main: koffi.register(main, serviceMain) },
    { name: null, main: null },
  ];
  return new Promise((resolve, reject) =>
    dispatch.async(table, (error: Error | null, result: number) =>
      error ? reject(error) : resolve(result !== 0),
    ),
  );
}
