const RECORDED_SECTIONS = ['stdout', 'warnings', 'error'];
const DISCARDED_VALUE = /(?<=Encountered Warning )FIELD_\w+|(?<=\()FIELD_\w+(?=\))/g;
const NUMBERED_ERROR = /ERROR \d+: [\s\S]*?(?=\n\d{4}-|\n\tat |\nDetails|$)/;
const LONGEST_ERROR = 300;

/** The case with the outcome of a run of Pig in place of any answer that it had. */
export function withAnswer(testCase, run) {
  const question = [...testCase.sections].filter(([name]) => !RECORDED_SECTIONS.includes(name));
  return { ...testCase, sections: new Map([...question, ...answerOf(run)]) };
}

function answerOf({ status, stdout, stderr }) {
  if (status !== 0) return [['error', firstError(stderr)]];
  const warnings = [...new Set(stderr.match(DISCARDED_VALUE))];
  return [['stdout', stdout], ...(warnings.length > 0 ? [['warnings', warnings.join('\n')]] : [])];
}

function firstError(log) {
  const [message] = NUMBERED_ERROR.exec(log) ?? /\w+Exception: .*/.exec(log) ?? ['failed'];
  return message.replace(/\s+/g, ' ').trim().slice(0, LONGEST_ERROR);
}
