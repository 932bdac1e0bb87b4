// Ends a run by naming the programs whose absence skipped tests.
export const skippedReporter = {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    const names = skipped.flatMap((test) => test.meta().missing ?? []);
    for (const name of new Set(names.sort())) {
      console.log(`Skipped because ${name} is not installed: ${names.filter((each) => each === name).length}`);
    }
  },
};
