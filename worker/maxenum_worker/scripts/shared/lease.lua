-- Leases. A lease lets one slice write to one range: it has an epoch that no other lease ever had,
-- the number of its last commit, its share of the job's limit, and the mark of the claim for it.

local function read_lease(job, range)
  local text = call('HGET', key(job, 'leases'), range)
  if not text then return nil end
  local epoch, sequence, share, claim = text:match('(%d+) (%d+) (%d+) ?(%x*)')
  return {
    range = range, epoch = epoch, sequence = tonumber(sequence), share = tonumber(share),
    claim = claim,
  }
end

local function all_leases(job)
  local leases = {}
  for i, range in ipairs(call('HKEYS', key(job, 'leases'))) do leases[i] = read_lease(job, range) end
  return leases
end

-- The fence: a slice that was presumed dead finds no lease, or one with a later epoch.
local function own_lease(job, range, epoch)
  local lease = job and read_lease(job, range)
  if lease and lease.epoch == epoch then return lease end
end

local function renew_lease(job, lease, lease_s)
  call('HSET', key(job, 'leases'), lease.range,
    table.concat({lease.epoch, digits(lease.sequence), digits(lease.share), lease.claim}, ' '))
  call('ZADD', LEASED, from_now(lease_s), job.id .. '/' .. lease.range)
end

local function return_share(job, lease)
  job.reserved, lease.share = job.reserved - lease.share, 0
end

local function end_lease(job, lease)
  return_share(job, lease)
  if job.folding == lease.epoch then job.folding = nil end
  call('HDEL', key(job, 'leases'), lease.range)
  call('ZREM', LEASED, job.id .. '/' .. lease.range)
  if call('HEXISTS', key(job, 'cursors'), lease.range) == 1 then
    call('ZADD', key(job, 'free'), lease.range, lease.range)
  end
end

local function end_leases(job)
  for _, lease in ipairs(all_leases(job)) do end_lease(job, lease) end
end

local function skipping(job) return job.emitted < job.first end

-- How many more solutions may be promised to leases, or nil when there is no bound.
local function unreserved(job)
  local bound = skipping(job) and job.first or job.stop_at
  if bound and not job.silent then return bound - job.emitted - job.reserved end
end

-- A commit cannot cut a batch, so a lease reserves its share of the limit before it advances.
local function reserve_share(job, lease)
  local left = unreserved(job)
  if not left then return true end
  lease.share = math.ceil(left / job.workers)
  job.reserved = job.reserved + lease.share
  return lease.share > 0
end

local function staff_count(job)
  return call('HLEN', key(job, 'leases')) + call('HLEN', tasks_key(job))
end

-- What the slice may do before its next commit.
local function orders(job, lease)
  return {
    solutions = lease.share > 0 and digits(lease.share) or nil,
    seconds = job.stop_us and (job.stop_us - job.search_us) / 1e6,
    bytes = batch_bytes(job),
    segment_bytes = may_write_segments(job) and segment_bytes(job) or nil,
    store = not job.count_only and not skipping(job),
    awaited = job.emitted <= job.first,
    fold = order_fold(job, lease),
    split = staff_count(job) < job.workers and call('EXISTS', key(job, 'free')) == 0
      and unreserved(job) ~= 0 and idle_workers() > 0,
  }
end
