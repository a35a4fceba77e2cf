-- The life of a job. Every script that changes a job ends with `settle`, which draws the
-- consequences: the next state, and a task for each range that could be worked on.

local REASONS = {
  cap = 'result_cap', quota = 'storage_quota', kept_quota = 'kept_quota', disk = 'out_of_disk',
  away = 'store_unavailable',
}

-- Whether the job waits for something that no reader brings, so that the sweep must look at it.
local function is_starved(job) return job.full and job.full ~= 'window' and job.full ~= 'cap' end

local function stop_work(job)
  end_leases(job)
  withdraw_tasks(job)
  job.full = nil
  call('SREM', STARVED, job.id)
end

local function rest(job, state, reason)
  stop_work(job)
  job.state, job.reason, job.rested_us = state, reason, now_us
  if should_move(job) then tidy_soon(job.id) end
end

-- A job that has segments goes on keeping, whatever the settings have become.
local function set_room(job)
  job.window_bytes, job.quota_bytes = args.window_bytes, args.quota_bytes
  job.cap_bytes = args.cap_bytes or job.kept_bytes > 0 and job.cap_bytes or nil
  job.kept_quota_bytes = args.kept_quota_bytes
end

local function set_limits(job, limit, time_limit_s)
  if limit then
    job.limit, job.stop_at = digits(limit), math.max(job.emitted, job.first) + limit
  end
  if time_limit_s then
    job.time_limit_s, job.stop_us = tostring(time_limit_s), job.search_us + time_limit_s * 1e6
  end
end

local function limit_reached(job) return job.stop_at and job.emitted >= job.stop_at end
local function time_is_up(job) return job.stop_us and job.search_us >= job.stop_us end

-- Brings the job to rest if it should, and says whether it may search on.
local function may_search(job)
  if not ACTIVE[job.state] then return false end
  if job.silent and call('EXISTS', key(job, 'cursors')) == 0 then add_range(job, NEXT_PASS) end
  if call('EXISTS', key(job, 'cursors')) == 0 then
    rest(job, 'finished')
  elseif limit_reached(job) then
    rest(job, 'paused', 'limit')
  elseif time_is_up(job) then
    rest(job, 'paused', 'time_limit')
  else
    make_room(job)
    return not job.full
  end
  return false
end

local function settle(job, queue)
  if may_search(job) then
    if job.state == 'waiting' then job.state, job.reason = 'queued', nil end
    local wanted = math.min(job.workers - staff_count(job),
      math.min(call('ZCARD', key(job, 'free')), unreserved(job) or math.huge)
        - call('HLEN', tasks_key(job)))
    for _ = 1, wanted do issue_task(job, queue or CONTINUING) end
  elseif job.full and call('EXISTS', key(job, 'leases')) == 0 then
    withdraw_tasks(job)
    job.state, job.reason = 'waiting', REASONS[job.full]
    if is_starved(job) then call('SADD', STARVED, job.id) end
  end
  if should_move(job) then tidy_soon(job.id) end
  save_job(job)
end

-- For a lease that ends with no successor in sight, unlike one that merely gives way.
local function abandon_lease(job, lease)
  end_lease(job, lease)
  if call('EXISTS', key(job, 'leases')) == 0 then job.state = 'queued' end
end

local function delete_job(job)
  for _, id in ipairs(call('SMEMBERS', key(job, 'repairs'))) do
    local repair = load_job(id)
    if repair then delete_job(repair) end
  end
  if job.repairs then call('SREM', job_key(job.repairs, 'repairs'), job.id) end
  stop_work(job)
  account_for_state(job, job.saved.state, nil)
  charge(job.owner, 'bytes', -(job.record_bytes + window_used(job)))
  charge(job.owner, 'kept_bytes', -job.kept_bytes)
  if keeps(job) then tidy_soon(job.id) end
  let_go_of_graph(job.owner, job.graph, job.id)
  if job.other then let_go_of_graph(job.owner, job.other, job.id) end
  local idempotency = text_of(job, 'idempotency')
  if idempotency then call('HDEL', idempotency_key(job.owner), idempotency) end
  call('ZREM', listing_key(job.owner, 'jobs'), job.id)
  for _, part in ipairs(JOB_PARTS) do call('UNLINK', key(job, part)) end
end
