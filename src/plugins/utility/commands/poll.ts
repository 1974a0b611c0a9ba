import { assertMayRepeat, boolean, DAY, defineCommand, duration, HOUR, text } from 'porterbot';
import { validatePoll, MAX_QUESTION_LENGTH, parsePoll, splitAnswers } from '../poll-parser';

export default defineCommand({
  description: 'Start a poll',
  details: 'Options stand apart by commas, `|`, lines or spaces. Without any, they are yes and no.',
  audience: 'everyone',
  needs: ['SendPolls'],
  botNeeds: ['SendPolls'],
  options: {
    // After a prefix this takes the options too, with their quotes, which show where the question ends.
    question: {
      ...text({ description: 'The question', max: MAX_QUESTION_LENGTH }),
      takes: 'each',
      label: 'question, options',
      parse: (typed: string) => typed.trim(),
    },
    options: text({
      description: 'Up to 10, apart by commas, bars or spaces. Yes and no by default',
      optional: true,
      multiline: true,
      slashOnly: true,
    }),
    duration: duration({ description: 'How long it runs', flag: true, min: HOUR, max: 32 * DAY, default: DAY }),
    multiple: boolean({ description: 'Allow several answers each', flag: true, default: false }),
  },
  examples: [
    'Pizza on Friday?',
    'Best lunch | pizza | thai food',
    '"Where do we eat?" Pizza "Thai food" --duration 2h',
  ],
  async run({ question, options, duration, multiple }, context) {
    const poll = validatePoll(
      context.message ? parsePoll(question) : { question, answers: splitAnswers(options ?? '') },
    );
    await assertMayRepeat(context, [poll.question, ...poll.answers].join('\n'));
    return context.reply({
      poll: {
        question: { text: poll.question },
        answers: poll.answers.map((text) => ({ text })),
        duration: Math.ceil(duration / HOUR),
        allowMultiselect: multiple,
      },
    });
  },
});
