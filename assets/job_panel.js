// Dash drops an answer once the same question is asked again, so a job panel waits for each one.
// It does not wait for ever: a request is lost when a web worker or the connection goes.
(() => {
  const PATIENCE_MS = 6000;

  (window.dash_clientside ||= {}).jobPanel = {
    ask: (_ticks, asked, answered) =>
      !asked || asked === answered || Date.now() - asked > PATIENCE_MS
        ? Date.now()
        : window.dash_clientside.no_update,
  };
})();
