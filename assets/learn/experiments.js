// The downloads of an experiment.
((window.PLCI ||= {}).actions ||= {}).experimentFile = ({ suffix }, source) =>
  window.PLCI.download("experiment-file", { suffix, job: source.closest("[data-job]").dataset.job });
