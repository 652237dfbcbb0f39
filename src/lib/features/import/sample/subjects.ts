interface Subject {
	/** A tag lists the ways that people spell it, the usual one first. */
	tags: string[];
	/** Each description names two of these. */
	topics: string[];
}

/** Made-up subjects. The sample has an item for each subject in each form. */
export const SUBJECTS: Record<string, Subject> = {
	'neural networks': {
		tags: [
			'machine learning|machine-learning|ML|machinelearning',
			'neural networks|neural network|neural-networks',
			'Python|python|pyhton'
		],
		topics: [
			'choosing a loss function',
			'training a model on a laptop',
			'spotting overfitting early',
			'tuning the learning rate',
			'sizing a model’s hidden layers'
		]
	},
	'recommender systems': {
		tags: [
			'machine learning|Machine Learning|ML|machine-learning',
			'recommendations|recommendation',
			'data science|data-science'
		],
		topics: [
			'ranking products from purchase history',
			'training a model on clicks and ratings',
			'serving shoppers who have no history',
			'collaborative filtering',
			'measuring what shoppers really buy'
		]
	},
	'text classification': {
		tags: [
			'natural language processing|NLP',
			'machine learning|machine-learning|machine lerning',
			'Python|python3'
		],
		topics: [
			'sorting support tickets by topic',
			'labelling a first training set',
			'turning sentences into features',
			'training a model to catch spam',
			'reading a confusion matrix'
		]
	},
	'language models': {
		tags: [
			'artificial intelligence|AI|A.I.',
			'natural language processing|NLP|natural-language-processing',
			'ethics'
		],
		topics: [
			'writing prompts that hold up',
			'checking a chatbot’s answers for bias',
			'grounding a chatbot in your own documents',
			'catching invented facts',
			'deciding when a person must review the output'
		]
	},
	'data cleaning': {
		tags: ['data science|data-science|datascience', 'Python|python', 'spreadsheets|spreadsheet'],
		topics: [
			'filling in missing values',
			'removing duplicate rows with pandas',
			'parsing dates from a messy workbook',
			'tracing outliers to their cause',
			'joining tables whose columns disagree'
		]
	},
	dashboards: {
		tags: [
			'data visualization|data visualisation|dataviz',
			'analytics',
			'key performance indicators|KPI|KPIs'
		],
		topics: [
			'picking the right chart',
			'choosing five metrics that matter',
			'describing a chart for a screen reader',
			'setting targets and alerts on metrics',
			'using colour sparingly in a chart'
		]
	},
	'A/B testing': {
		tags: ['statistics|stats', 'experiments|experiment', 'analytics|analytcs'],
		topics: [
			'working out a sample size',
			'reading a confidence interval',
			'splitting traffic fairly between variants',
			'resisting an early look at the results',
			'choosing one metric for both variants'
		]
	},
	'SQL queries': {
		tags: ['SQL|sql', 'databases|database', 'PostgreSQL|Postgres'],
		topics: [
			'joining tables without losing rows',
			'grouping and filtering rows',
			'running totals with window functions',
			'untangling a nested query',
			'handling nulls in a query'
		]
	},
	'database indexes': {
		tags: ['databases|database|DB', 'performance|perfomance', 'PostgreSQL|postgresql|Postgres'],
		topics: [
			'reading a query plan',
			'finding the slow query',
			'ordering the columns of a B-tree',
			'keeping writes fast on large tables',
			'dropping an index that no query uses'
		]
	},
	'modern JavaScript': {
		tags: [
			'JavaScript|JS|javscript|Javascript',
			'web development|web-development|webdev',
			'front end|frontend|front-end'
		],
		topics: [
			'promises and async functions',
			'splitting a bundle into modules',
			'handling events in the browser',
			'closures and scope',
			'debugging in the browser’s console'
		]
	},
	TypeScript: {
		tags: ['TypeScript|TS|typescript', 'JavaScript|javascript|JS', 'web development|webdev'],
		topics: [
			'narrowing union types',
			'writing generic functions',
			'turning on the compiler’s strict mode',
			'adding types to old modules',
			'making sense of compiler errors'
		]
	},
	'CSS layout': {
		tags: ['CSS', 'front end|front-end|frontend', 'responsive design|responsive-design'],
		topics: [
			'choosing between grid and flexbox',
			'fitting a page to a phone',
			'keeping the order right for a screen reader',
			'sizing type with container queries',
			'taming overflow in a stylesheet'
		]
	},
	'accessible forms': {
		tags: ['accessibility|a11y|accesibility', 'user experience|UX', 'front end|frontend'],
		topics: [
			'labelling every field',
			'announcing errors to a screen reader',
			'moving the focus by keyboard',
			'checking colour contrast',
			'grouping fields for a screen reader'
		]
	},
	'API design': {
		tags: ['APIs|API', 'back end|backend|back-end', 'Node.js|NodeJS|node'],
		topics: [
			'naming endpoints',
			'paging long responses',
			'versioning endpoints without breaking clients',
			'making requests safe to retry',
			'choosing status codes'
		]
	},
	containers: {
		tags: ['Docker|docker', 'Kubernetes|k8s|kuberentes', 'DevOps|dev-ops'],
		topics: [
			'building small images',
			'running pods on a cluster',
			'caching the layers of a Dockerfile',
			'giving pods health checks',
			'rolling out images across a cluster'
		]
	},
	'release pipelines': {
		tags: ['CI/CD|CICD|ci-cd', 'DevOps|devops|Dev Ops', 'automation'],
		topics: [
			'deploying on every merge',
			'rolling back a bad deploy',
			'caching a slow build',
			'releasing behind feature flags',
			'promoting a build from staging'
		]
	},
	'unit testing': {
		tags: [
			'testing|tests',
			'test-driven development|TDD|test driven development',
			'best practices|best practice|best-practices'
		],
		topics: [
			'writing the failing test first',
			'replacing mocks with simple fakes',
			'tracking down flaky tests',
			'refactoring under a test suite',
			'reading a coverage report'
		]
	},
	'memory management': {
		tags: ['C++', 'C', 'performance'],
		topics: [
			'finding leaks with a profiler',
			'smart pointers and ownership',
			'choosing between the stack and the heap',
			'avoiding dangling pointers',
			'writing a small allocator'
		]
	},
	'game scripting': {
		tags: ['C#', 'game development|gamedev', 'best practices|best practice'],
		topics: [
			'moving a player through a level',
			'giving enemies a state machine',
			'holding a steady frame rate',
			'detecting collisions',
			'saving a player’s progress'
		]
	},
	'cloud budgets': {
		tags: ['cloud|cloud computing', 'budgeting|budgets|budget', 'DevOps'],
		topics: [
			'reading the monthly bill',
			'switching off idle servers',
			'sharing costs between teams',
			'forecasting next year’s spending',
			'cutting the bill for storage'
		]
	},
	'phishing defence': {
		tags: ['security|secuirty', 'cybersecurity|cyber security|cyber-security', 'email|e-mail'],
		topics: [
			'spotting a forged sender',
			'reporting a suspicious message',
			'moving from passwords to passkeys',
			'checking a link before you click',
			'acting on stolen passwords'
		]
	},
	'data protection': {
		tags: ['privacy', 'GDPR|gdpr', 'compliance|complience'],
		topics: [
			'asking for consent',
			'deciding how long to keep personal data',
			'answering a request for erasure',
			'reporting a breach on time',
			'mapping where personal data goes'
		]
	},
	'user interviews': {
		tags: [
			'user experience|UX|user-experience',
			'user research|user-research',
			'product management|product mgmt'
		],
		topics: [
			'recruiting the right participants',
			'asking open questions',
			'interviewing people who use a screen reader',
			'turning transcripts into themes',
			'sharing findings with participants'
		]
	},
	'design systems': {
		tags: ['user interface|UI', 'design systems|design system', 'accessibility|a11y'],
		topics: [
			'naming colour and spacing tokens',
			'building a library of components',
			'trying components with a screen reader',
			'retiring old components',
			'keeping mock-ups and code in step'
		]
	},
	'sprint planning': {
		tags: [
			'agile|Agile',
			'project management|project-management|project managment',
			'teamwork|team work'
		],
		topics: [
			'trimming the backlog',
			'estimating stories together',
			'agreeing on a sprint goal',
			'running a useful retrospective',
			'splitting large stories in the backlog'
		]
	},
	'giving feedback': {
		tags: ['leadership|Leadership', 'communication|communications', 'soft skills|soft-skills'],
		topics: [
			'preparing for a hard conversation',
			'praising specific work',
			'running a one-to-one',
			'listening before you answer',
			'following up after a conversation'
		]
	},
	'remote onboarding': {
		tags: ['onboarding|on-boarding', 'remote work|remote working', 'human resources|HR'],
		topics: [
			'planning a new hire’s first week',
			'pairing each new hire with a buddy',
			'working across time zones',
			'getting laptops and accounts ready',
			'checking in after ninety days'
		]
	},
	'search rankings': {
		tags: ['search engine optimization|SEO', 'marketing', 'e-commerce|ecommerce|eCommerce'],
		topics: [
			'researching keywords',
			'writing titles for product pages',
			'helping crawlers with a sitemap',
			'earning links to a shop',
			'tracking visits from keywords'
		]
	},
	'technical writing': {
		tags: ['writing', 'documentation|docs', 'communication'],
		topics: [
			'outlining a manual',
			'cutting jargon from a paragraph',
			'writing link text for a screen reader',
			'choosing examples for a tutorial',
			'keeping a manual up to date'
		]
	},
	résumés: {
		tags: ['résumé|resume', 'careers|career', 'writing'],
		topics: [
			'describing achievements in numbers',
			'tailoring an application to the job',
			'explaining a gap to a recruiter',
			'writing a cover letter',
			'fitting ten years of jobs on one page'
		]
	}
};
