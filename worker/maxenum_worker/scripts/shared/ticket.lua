-- Tickets. A ticket is an RQ task that entitles a worker to lease one free range of a job.
-- The task is written here, in RQ's format, so that it is enqueued atomically with its cause.

local NEW, CONTINUING = 'maxenum-' .. LAYOUT .. '-new', 'maxenum-' .. LAYOUT .. '-continuing'
local TASK = 'maxenum_worker.slices.task.run_slice'

local function rq_queue_key(queue) return 'rq:queue:' .. queue end
local function rq_task_id(job_id, ticket) return 'maxenum-' .. job_id .. '-' .. ticket end
local function queue_length(queue) return call('LLEN', rq_queue_key(queue)) end

local function issue_ticket(job, queue)
  local ticket = next_serial()
  local task = rq_task_id(job.id, ticket)
  call('HSET', 'rq:job:' .. task,
    'data', '["' .. TASK .. '",null,["' .. job.id .. '","' .. ticket .. '"],{}]',
    'description', 'a slice of job ' .. job.id, 'origin', queue, 'status', 'queued',
    'timeout', -1, 'result_ttl', 0, 'failure_ttl', 60)
  call('SADD', 'rq:queues', rq_queue_key(queue))
  call('RPUSH', rq_queue_key(queue), task)
  call('HSET', key(job, 'tickets'), ticket, queue)
  call('ZADD', queued_key(queue), ticket, job.id .. '/' .. ticket)
end

-- Returns the ticket's queue, or false if the ticket is no longer valid.
local function use_up_ticket(job, ticket)
  local queue = call('HGET', key(job, 'tickets'), ticket)
  if queue then
    call('HDEL', key(job, 'tickets'), ticket)
    call('ZREM', queued_key(queue), job.id .. '/' .. ticket)
    call('ZREM', TAKEN, job.id .. '/' .. ticket)
    -- RQ deletes a task that returns. One whose worker dies would be left behind.
    call('EXPIRE', 'rq:job:' .. rq_task_id(job.id, ticket), 600)
  end
  return queue
end

local function withdraw_ticket(job, ticket)
  local queue, task = use_up_ticket(job, ticket), rq_task_id(job.id, ticket)
  if queue and call('LREM', rq_queue_key(queue), 1, task) == 1 then
    call('DEL', 'rq:job:' .. task)
  end
end

local function withdraw_tickets(job)
  for _, ticket in ipairs(call('HKEYS', key(job, 'tickets'))) do withdraw_ticket(job, ticket) end
end

local function live_workers() return call('ZCOUNT', WORKERS, digits(now_us), '+inf') end

local function idle_workers()
  return live_workers() - call('ZCARD', LEASED)
    - call('ZCARD', queued_key(NEW)) - call('ZCARD', queued_key(CONTINUING))
end
