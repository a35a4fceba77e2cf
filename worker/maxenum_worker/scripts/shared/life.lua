-- The life of a job. Every script that changes a job ends with `settle`, which draws the
-- consequences: the next state, and a ticket for each range that could be worked on.

local function stop_work(job)
  end_leases(job)
  withdraw_tickets(job)
  job.full = nil
  call('SREM', STARVED, job.id)
end

local function rest(job, state, reason)
  stop_work(job)
  job.state, job.reason, job.rested_us = state, reason, now_us
  call('ZADD', RESTING, digits(now_us), job.id)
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
  local exhausted = call('EXISTS', key(job, 'cursors')) == 0
  if exhausted and job.pass == 1 and job.size > 0 then
    job.pass, job.progress, exhausted = 2, nil, false
    add_range(job, text_of(job, 'origin'))
  end
  if exhausted then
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
        - call('HLEN', key(job, 'tickets')))
    for _ = 1, wanted do issue_ticket(job, queue or CONTINUING) end
  elseif job.full and call('EXISTS', key(job, 'leases')) == 0 then
    withdraw_tickets(job)
    job.state, job.reason = 'waiting', job.full == 'quota' and 'storage_quota' or nil
    if job.full == 'quota' then call('SADD', STARVED, job.id) end
  end
  save_job(job)
end

-- For a lease that ends with no successor in sight, unlike one that merely gives way.
local function abandon_lease(job, lease)
  end_lease(job, lease)
  if call('EXISTS', key(job, 'leases')) == 0 then job.state = 'queued' end
end

local function delete_job(job)
  stop_work(job)
  account_for_state(job, job.saved.state, nil)
  charge(job.owner, -(job.record_bytes + held_bytes(job)))
  let_go_of_graph(job.owner, job.graph, job.id)
  if job.other then let_go_of_graph(job.owner, job.other, job.id) end
  local idempotency = text_of(job, 'idempotency')
  if idempotency then call('HDEL', idempotency_key(job.owner), idempotency) end
  call('ZREM', listing_key(job.owner, 'jobs'), job.id)
  call('ZREM', RESTING, job.id)
  for _, part in ipairs(JOB_PARTS) do call('UNLINK', key(job, part)) end
end
