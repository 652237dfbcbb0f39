export interface Article {
	title: string;
	description: string;
	tags: string[];
}

/** Made-up articles whose titles give little away, so that suggestions need their descriptions. */
export const UNTAGGED: Article[] = [
	{
		title: 'The message that was not from the bank',
		description:
			'A forged sender, a link to a copy of the sign-in page, and three stolen passwords by lunchtime. How one suspicious message was traced.',
		tags: []
	},
	{
		title: 'Nobody told me where anything was',
		description:
			'A new hire waits alone, with no laptop and no accounts, nine time zones from everyone else. Then a buddy calls.',
		tags: []
	},
	{
		title: 'Why Tuesday cost so much',
		description:
			'The monthly bill doubled overnight. We traced the costs to idle servers and forgotten storage, and now forecast them.',
		tags: []
	},
	{
		title: 'Too good to be true',
		description:
			'The model scored 99% in training, and failed on real photographs. On overfitting, the learning rate and a badly chosen loss function.',
		tags: []
	},
	{
		title: 'Smaller boxes, calmer nights',
		description:
			'We rewrote one Dockerfile, and our images shrank by half. Pods now pass their health checks in seconds, on every cluster.',
		tags: []
	},
	{
		title: 'From nine seconds to nine milliseconds',
		description:
			'One slow query held up the whole checkout. Its query plan showed a scan of our largest tables, and a single index put it right.',
		tags: []
	}
];

/** What a later export adds: a retired name, a new spelling, a new tag, and work for a rule. */
export const NEXT_WEEK: Article[] = [
	{
		title: 'Listening to our own checkout',
		description:
			'We bought a pair of socks with a screen reader and no mouse. It took forty minutes.',
		tags: ['e-commerce', 'case study']
	},
	{
		title: 'One script in place of forty workbooks',
		description: 'How pandas took over a monthly report, missing values and all.',
		tags: ['#Python', 'spreadsheets']
	},
	{
		title: 'Making peace with the borrow checker',
		description:
			'Ownership without dangling pointers, for people who are used to freeing memory by hand.',
		tags: ['Rust', 'performance']
	},
	{
		title: 'Ideas for a style guide',
		description:
			'Rough notes on jargon, headings and examples, for the next edition of the manual.',
		tags: ['writing', 'todo']
	}
];
