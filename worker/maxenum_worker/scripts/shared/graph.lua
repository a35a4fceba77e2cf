-- Stored graphs. One that was uploaded is `kept`; one that came with a job goes with its last job.

local RECORD_BYTES = 1024  -- Charged for the keys around each graph and job.

local function has_graph(owner, id) return call('EXISTS', graph_key(owner, id)) == 1 end

local function graph_bytes(summary, data) return #summary + #data + RECORD_BYTES end

local function add_graph(owner, id, summary, data)
  local bytes, serial = graph_bytes(summary, data), next_serial()
  call('HSET', graph_key(owner, id),
    'summary', summary, 'data', data, 'bytes', digits(bytes), 'created_us', serial)
  call('ZADD', listing_key(owner, 'graphs'), serial, id)
  call('SET', LAYOUT_KEY, LAYOUT, 'NX')
  charge(owner, bytes)
end

local function remove_graph(owner, id)
  charge(owner, -call('HGET', graph_key(owner, id), 'bytes'))
  call('UNLINK', graph_key(owner, id))
  call('ZREM', listing_key(owner, 'graphs'), id)
end

local function let_go_of_graph(owner, id, job_id)
  local users = graph_jobs_key(owner, id)
  if call('SREM', users, job_id) == 1 and call('EXISTS', users) == 0
      and call('HGET', graph_key(owner, id), 'kept') ~= '1' then
    remove_graph(owner, id)
  end
end

local function describe_graph(owner, id)
  local values = call('HMGET', graph_key(owner, id), 'summary', 'bytes', 'created_us')
  return values[1] and {id = id, summary = values[1], bytes = values[2], created_us = values[3]}
end

local function refuse_over_quota(owner, bytes, quota)
  local used = usage(owner, 'bytes')
  if used + bytes > quota then
    return refuse('quota', {used = digits(used), needed = digits(bytes), quota = digits(quota)})
  end
end
