#!lua flags=no-cluster
-- Requeues what dead workers held, and wakes jobs that have room again.
-- Every worker and API process runs this a few times a second.

local CLAIM_WITHIN_S = 3

local function overdue(deadlines)
  return call('ZRANGE', deadlines, '-inf', digits(now_us), 'BYSCORE', 'LIMIT', 0, 200)
end

local expired = {}
for _, member in ipairs(overdue(LEASED)) do
  local id, range = member:match('(.+)/(.+)')
  local job = load_job(id)
  local lease = job and read_lease(job, range)
  call('ZREM', LEASED, member)
  if lease then
    abandon_lease(job, lease)
    add_to(key(job, 'deaths'), range, 1)
    add_to(TOTALS, 'expired_leases', 1)
    if keeps(job) then tidy_soon(id) end
    settle(job)
    expired[#expired + 1] = id
  end
end

-- A worker can die between taking a task and claiming it. Queues keep their order, so the tasks
-- older than the head of a queue are exactly those that have left it.
for _, queue in ipairs({NEW, CONTINUING}) do
  local head = call('LINDEX', rq_queue_key(queue), 0)
  local serial = head and head:match('^maxenum%-%x+%-(%d+)$')
  -- Behind somebody else's task, ours are all still queued.
  local bound = serial and '(' .. serial or head and '-inf' or '+inf'
  for _, member in ipairs(call('ZRANGE', queued_key(queue), '-inf', bound, 'BYSCORE')) do
    call('ZREM', queued_key(queue), member)
    call('ZADD', TAKEN, from_now(CLAIM_WITHIN_S), member)
  end
end
for _, member in ipairs(overdue(TAKEN)) do
  local id, task = member:match('(.+)/(.+)')
  local job = load_job(id)
  call('ZREM', TAKEN, member)
  if job and use_up_task(job, task) then settle(job) end
end

for _, id in ipairs(call('SRANDMEMBER', STARVED, 50)) do
  local job = load_job(id)
  if job then settle(job) end
  if not job or not is_starved(job) then call('SREM', STARVED, id) end
end

call('ZREMRANGEBYSCORE', WORKERS, '-inf', digits(now_us))
call('ZREMRANGEBYSCORE', CRAMPED, '-inf', digits(now_us))
return answer({expired = expired})
