/**
 * Made-up subjects, each with its tags. A tag lists the ways that people spell it, the usual one
 * first.
 */
export const SUBJECTS: Record<string, string[]> = {
	'neural networks': [
		'machine learning|machine-learning|ML|machinelearning',
		'neural networks|neural network|neural-networks',
		'Python|python|pyhton'
	],
	'recommender systems': [
		'machine learning|Machine Learning|ML|machine-learning',
		'recommendations|recommendation',
		'data science|data-science'
	],
	'text classification': [
		'natural language processing|NLP',
		'machine learning|machine-learning|machine lerning',
		'Python|python3'
	],
	'language models': [
		'artificial intelligence|AI|A.I.',
		'natural language processing|NLP|natural-language-processing',
		'ethics'
	],
	'data cleaning': [
		'data science|data-science|datascience',
		'Python|python',
		'spreadsheets|spreadsheet'
	],
	dashboards: [
		'data visualization|data visualisation|dataviz',
		'analytics',
		'key performance indicators|KPI|KPIs'
	],
	'A/B testing': ['statistics|stats', 'experiments|experiment', 'analytics|analytcs'],
	'SQL queries': ['SQL|sql', 'databases|database', 'PostgreSQL|Postgres'],
	'database indexes': [
		'databases|database|DB',
		'performance|perfomance',
		'PostgreSQL|postgresql|Postgres'
	],
	'modern JavaScript': [
		'JavaScript|JS|javscript|Javascript',
		'web development|web-development|webdev',
		'front end|frontend|front-end'
	],
	TypeScript: ['TypeScript|TS|typescript', 'JavaScript|javascript|JS', 'web development|webdev'],
	'CSS layout': ['CSS', 'front end|front-end|frontend', 'responsive design|responsive-design'],
	'accessible forms': [
		'accessibility|a11y|accesibility',
		'user experience|UX',
		'front end|frontend'
	],
	'API design': ['APIs|API', 'back end|backend|back-end', 'Node.js|NodeJS|node'],
	containers: ['Docker|docker', 'Kubernetes|k8s|kuberentes', 'DevOps|dev-ops'],
	'release pipelines': ['CI/CD|CICD|ci-cd', 'DevOps|devops|Dev Ops', 'automation'],
	'unit testing': [
		'testing|tests',
		'test-driven development|TDD|test driven development',
		'best practices|best practice|best-practices'
	],
	'memory management': ['C++', 'C', 'performance'],
	'game scripting': ['C#', 'game development|gamedev', 'best practices|best practice'],
	'cloud budgets': ['cloud|cloud computing', 'budgeting|budgets|budget', 'DevOps'],
	'phishing defence': [
		'security|secuirty',
		'cybersecurity|cyber security|cyber-security',
		'email|e-mail'
	],
	'data protection': ['privacy', 'GDPR|gdpr', 'compliance|complience'],
	'user interviews': [
		'user experience|UX|user-experience',
		'user research|user-research',
		'product management|product mgmt'
	],
	'design systems': ['user interface|UI', 'design systems|design system', 'accessibility|a11y'],
	'sprint planning': [
		'agile|Agile',
		'project management|project-management|project managment',
		'teamwork|team work'
	],
	'giving feedback': [
		'leadership|Leadership',
		'communication|communications',
		'soft skills|soft-skills'
	],
	'remote onboarding': [
		'onboarding|on-boarding',
		'remote work|remote working',
		'human resources|HR'
	],
	'search rankings': [
		'search engine optimization|SEO',
		'marketing',
		'e-commerce|ecommerce|eCommerce'
	],
	'technical writing': ['writing', 'documentation|docs', 'communication'],
	résumés: ['résumé|resume', 'careers|career', 'writing']
};

/** Titles, with the tags that go with each. */
export const FORMS: { type: 'course' | 'article'; title: string; tags: string[] }[] = [
	{ type: 'course', title: 'Introduction to {}', tags: ['beginner|beginners|Beginner'] },
	{ type: 'course', title: '{} in practice', tags: ['intermediate', 'hands-on|hands on'] },
	{ type: 'course', title: 'Advanced {}', tags: ['advanced|Advanced'] },
	{ type: 'course', title: '{} for team leads', tags: ['leadership'] },
	{ type: 'course', title: 'A weekend workshop on {}', tags: ['workshops|workshop', 'hands-on'] },
	{ type: 'article', title: 'Seven common mistakes in {}', tags: ['tips|tip|tips & tricks'] },
	{ type: 'article', title: 'A checklist for {}', tags: ['checklists|checklist|check-list'] },
	{
		type: 'article',
		title: 'What a year of {} taught us',
		tags: ['case study|case studies|case-study']
	},
	{ type: 'article', title: 'Getting started with {}', tags: ['how-to|howto|how to', 'beginner'] },
	{ type: 'article', title: '{}: questions and answers', tags: ['FAQ|FAQs'] },
	{ type: 'article', title: 'Notes towards a guide to {}', tags: ['draft|drafts|todo'] }
];
