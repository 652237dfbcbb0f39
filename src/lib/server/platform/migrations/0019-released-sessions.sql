-- A session that its owner closed is told apart from one that an administrator ended.
alter table replay_session add column is_released boolean not null default false;
