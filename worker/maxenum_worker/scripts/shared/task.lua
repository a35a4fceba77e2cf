-- RQ tasks. A task entitles a worker to lease one free range of a job, once.
-- It is written here, in RQ's format, so that it is enqueued atomically with its cause.

local NEW, CONTINUING = 'maxenum-' .. LAYOUT .. '-new', 'maxenum-' .. LAYOUT .. '-continuing'
local RUN_SLICE = 'maxenum_worker.slices.task.run_slice'

local function rq_queue_key(queue) return 'rq:queue:' .. queue end
local function rq_id(job_id, task) return 'maxenum-' .. job_id .. '-' .. task end
local function queue_length(queue) return call('LLEN', rq_queue_key(queue)) end
local function tasks_key(job) return key(job, 'tickets') end

local function issue_task(job, queue)
  local task = next_serial()
  call('HSET', 'rq:job:' .. rq_id(job.id, task),
    'data', '["' .. RUN_SLICE .. '",null,["' .. job.id .. '","' .. task .. '"],{}]',
    'description', 'a slice of job ' .. job.id .. ', which only `maxenum worker` can run',
    'origin', queue, 'status', 'queued', 'timeout', -1, 'result_ttl', 0, 'failure_ttl', 60)
  call('SADD', 'rq:queues', rq_queue_key(queue))
  call('RPUSH', rq_queue_key(queue), rq_id(job.id, task))
  call('HSET', tasks_key(job), task, queue)
  call('ZADD', queued_key(queue), task, job.id .. '/' .. task)
end

-- Returns the task's queue, or false if the task is no longer valid.
local function use_up_task(job, task)
  local queue = call('HGET', tasks_key(job), task)
  if queue then
    call('HDEL', tasks_key(job), task)
    call('ZREM', queued_key(queue), job.id .. '/' .. task)
    call('ZREM', TAKEN, job.id .. '/' .. task)
    -- RQ deletes a task that returns. One whose worker dies would be left behind.
    call('EXPIRE', 'rq:job:' .. rq_id(job.id, task), 600)
  end
  return queue
end

local function withdraw_tasks(job)
  for _, task in ipairs(call('HKEYS', tasks_key(job))) do
    if call('LREM', rq_queue_key(use_up_task(job, task)), 1, rq_id(job.id, task)) == 1 then
      call('DEL', 'rq:job:' .. rq_id(job.id, task))
    end
  end
end

local function live_workers() return call('ZCOUNT', WORKERS, digits(now_us), '+inf') end

local function idle_workers()
  return live_workers() - call('ZCARD', LEASED)
    - call('ZCARD', queued_key(NEW)) - call('ZCARD', queued_key(CONTINUING))
end
