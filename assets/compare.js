// The downloads of the Compare page.
((window.PLCI ||= {}).actions ||= {}).comparisonFile = ({ suffix }, button) =>
  window.PLCI.download("comparison-file", { suffix, job: button.closest("[data-job]").dataset.job });
