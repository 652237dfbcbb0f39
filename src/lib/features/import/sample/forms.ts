interface Form {
	type: 'course' | 'article';
	/** `{}` stands for the subject. */
	title: string;
	tags: string[];
	/** Each `{}` stands for one of the subject's topics. */
	descriptions: string[];
}

/** The kinds of item that the sample has on every subject. */
export const FORMS: Form[] = [
	{
		type: 'course',
		title: 'Introduction to {}',
		tags: ['beginner|beginners|Beginner'],
		descriptions: [
			'Six short lessons that assume nothing. They start with {}, and end with {}.',
			'New to the subject? Begin with {}, then try {} at your own pace.',
			'A gentle first course on {} and {}, with a quiz after each lesson.'
		]
	},
	{
		type: 'course',
		title: '{} in practice',
		tags: ['intermediate', 'hands-on|hands on'],
		descriptions: [
			'For people who know the basics. The exercises cover {} and {}.',
			'Work through a realistic project, with exercises on {} and {}.',
			'Less theory, more exercises: a week on {}, and a week on {}.'
		]
	},
	{
		type: 'course',
		title: 'Advanced {}',
		tags: ['advanced|Advanced'],
		descriptions: [
			'For experienced practitioners. It goes deep into {}, and the hard cases in {}.',
			'Four demanding sessions on {} and {}. Bring a year or two of experience.',
			'Where the usual advice runs out: a deep look at {} and {}.'
		]
	},
	{
		type: 'course',
		title: '{} for team leads',
		tags: ['leadership'],
		descriptions: [
			'What a manager should know about {} and {}, without doing the work for the team.',
			'How to coach your team in {}, and what to ask about {}.',
			'A briefing for managers on the time and people needed for {} and {}.'
		]
	},
	{
		type: 'course',
		title: 'A weekend workshop on {}',
		tags: ['workshops|workshop', 'hands-on'],
		descriptions: [
			'Two days in small groups. Saturday is for {}, and Sunday for {}.',
			'Bring a project of your own, and spend two days on {} and {} with a tutor.',
			'A tutor leads small groups through exercises in {} and {}.'
		]
	},
	{
		type: 'article',
		title: 'Seven common mistakes in {}',
		tags: ['tips|tip|tips & tricks'],
		descriptions: [
			'Most trouble starts with {}. Here is what goes wrong there and in {}, with a quick fix for each.',
			'The pitfalls of {} and {}, and how to avoid them.',
			'Easy to get wrong, quick to fix: {}, {} and five more.'
		]
	},
	{
		type: 'article',
		title: 'A checklist for {}',
		tags: ['checklists|checklist|check-list'],
		descriptions: [
			'One page to print and tick off, from {} to {}.',
			'Twelve points to tick off before you finish, including {} and {}.',
			'A printable list for reviews. It covers {} and {}.'
		]
	},
	{
		type: 'article',
		title: 'What a year of {} taught us',
		tags: ['case study|case studies|case-study'],
		descriptions: [
			'A small company looks back on a year of {}, and on why it was slow to take up {}.',
			'The story of one team that began with {}, and learned the value of {}.',
			'An honest look back at {} and {}: what paid off, and what did not.'
		]
	},
	{
		type: 'article',
		title: 'Getting started with {}',
		tags: ['how-to|howto|how to', 'beginner'],
		descriptions: [
			'A step-by-step guide to {}. It assumes nothing, and ends with {}.',
			'Your first hour, step by step: {}, then {}.',
			'Follow along for a first taste of {} and {}.'
		]
	},
	{
		type: 'article',
		title: '{}: questions and answers',
		tags: ['FAQ|FAQs'],
		descriptions: [
			'Short answers to what readers ask most about {} and {}.',
			'Where do you begin with {}? What about {}? Readers ask, and we answer.',
			'Ten questions from readers, mostly about {} and {}.'
		]
	},
	{
		type: 'article',
		title: 'Notes towards a guide to {}',
		tags: ['draft|drafts|todo'],
		descriptions: [
			'An unfinished outline. The part on {} is written, and the part on {} is not.',
			'Rough notes on {} and {}, still to be checked.',
			'Unfinished: so far it has a few paragraphs on {}, and a heading for {}.'
		]
	}
];
