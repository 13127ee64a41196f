// The measures that need real VS Code.
import { example, startDriver } from '../vscode/driver.mjs';
import { prepareOffline } from '../vscode/workbench.mjs';

const DEBOUNCE_MILLISECONDS = 150;

prepareOffline();
// The tests save after each key, which VS Code does not do unasked.
const vs = await startDriver({ settings: { 'files.autoSave': 'off' } });
const median = values => values.toSorted((a, b) => a - b)[values.length >> 1];
const report = (name, value) =>
  console.log(`| ${name} | ${value < 10 ? value.toFixed(1) : Math.round(value).toLocaleString('en')} ms |`);
console.log('| In VS Code | Time |\n| --- | --- |');

await vs.openFile(example('1-running-totals.sql'));
await vs.lens('Trace').waitFor();
const clicked = performance.now();
await vs.lens('Trace').click();
await vs.panel.locator('.working').waitFor();
report('Click to first trace, from cold', performance.now() - clicked);

await vs.trace(example('1-running-totals.sql').replace(/from sales;[^]*/, 'from sales'), { name: 'edited.sql' });
await vs.retype('  sum(cups) over', '  sum(cups + 1) over');
for (let step = 0; step < ') over'.length; step++) await vs.page.keyboard.press('ArrowLeft');
const edits = [];
for (let digit = 0; digit < 21; digit++) {
  await vs.page.waitForTimeout(1000);
  const shown = vs.panel.locator('.working').evaluate(
    working =>
      new Promise(resolve =>
        new MutationObserver(() => resolve(Date.now())).observe(working, {
          characterData: true,
          childList: true,
          subtree: true,
        }),
      ),
  );
  const typed = vs.page.evaluate(
    () => new Promise(resolve => addEventListener('keydown', () => resolve(Date.now()), { capture: true, once: true })),
  );
  await vs.page.waitForTimeout(200);
  await vs.page.keyboard.press(digit % 2 ? 'Backspace' : '5');
  edits.push((await shown) - (await typed) - DEBOUNCE_MILLISECONDS);
}
report('Key press to new explanation, less the debounce', median(edits));

await vs.trace('select id, sum(id) over (partition by id % 100 order by id) as total from range(1000000)');
await vs.page.waitForTimeout(3000);
const times = await vs.panel.getByRole('grid').evaluate(async grid => {
  /** From an event until the page has been built and laid out again. */
  const frames = async act => {
    const taken = [];
    for (let step = 0; step < 60; step++) {
      await new Promise(resolve => setTimeout(resolve, 30));
      const start = performance.now();
      act();
      for (let turn = 0; turn < 3; turn++) await Promise.resolve();
      grid.getBoundingClientRect();
      taken.push(performance.now() - start);
    }
    return taken;
  };
  const moving = await frames(() => grid.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown' })));
  const scrolling = await frames(() => {
    grid.scrollTop += 40;
    grid.dispatchEvent(new Event('scroll'));
  });
  const leaping = await frames(() => {
    grid.scrollTop += 100_000;
    grid.dispatchEvent(new Event('scroll'));
  });
  return { moving, scrolling, leaping };
});
report('Moving the row, at a million rows', median(times.moving));
report('Scrolling, at a million rows', median(times.scrolling));
report('Dragging the scroll bar, at a million rows', median(times.leaping));
await vs.stop();
process.exit(0);
